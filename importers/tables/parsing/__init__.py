"""From the cells of a sheet to tables with a header and typed rows, whatever they are about."""
