package datafile

import (
	"context"
	"errors"
)

func parseMAT(context.Context, []byte, []string) (*Content, error) { return nil, errors.ErrUnsupported }
func parseNPY(context.Context, []byte) (*Content, error)           { return nil, errors.ErrUnsupported }
func parseJSON(context.Context, []byte) (*Task, error)             { return nil, errors.ErrUnsupported }
func parseSyGuS(context.Context, []byte) (*Task, error)            { return nil, errors.ErrUnsupported }
func parseTable(context.Context, []byte, string, []string) (*Content, error) {
	return nil, errors.ErrUnsupported
}
