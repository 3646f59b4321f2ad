"""What people call things, and how they write their values."""
