"""The island engine and its algorithms. It knows no file format and no kind of genome."""
