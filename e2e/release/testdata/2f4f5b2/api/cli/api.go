package cli

import "syngar/domains"

func Main(name string, more ...domains.Entry)
