"""Following a body from its permanent loads through its peak."""
