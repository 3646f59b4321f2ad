"""What commands print: messages, progress, and results as text or JSON."""
