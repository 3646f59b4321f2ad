"""What the DXF and GeoJSON readers share: what they yield, scales, and hints at unread layers."""
