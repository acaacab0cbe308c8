package domains
