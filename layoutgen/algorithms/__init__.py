"""The published algorithms. Each runs on the island engine, and knows its own kind of genome."""
