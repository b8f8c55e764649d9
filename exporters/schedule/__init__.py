"""The bar schedule."""
