"""The way that a truck drives from station to station, in plain geometry."""

from layoutgen.model.routes.lanes import Lanes
from layoutgen.model.routes.routes import Route, Routes, Station, Stretch, Terminal

__all__ = ["Lanes", "Route", "Routes", "Station", "Stretch", "Terminal"]
