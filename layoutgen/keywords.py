"""Which of the options of commands and job files go to `read`. The others go to `solve`."""

READING = (
    *("outline", "layers", "obstacles", "units", "scale", "crs", "gap", "angle"),
    *("sheets", "headings", "encoding"),
)
