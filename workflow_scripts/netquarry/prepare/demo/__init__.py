"""Seeded synthetic data with planted modules. None of it is biology."""
