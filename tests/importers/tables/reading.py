from layoutgen.importers.options import Options
from layoutgen.importers.tables import read_all


def read_records(path, findings):
    return read_all([path], Options(), findings)[0]
