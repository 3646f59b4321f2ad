"""What every output says of a result, in whatever format."""
