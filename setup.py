"""The part of the build that pyproject.toml cannot state: the C core."""

from setuptools import setup

setup(cffi_modules=["csrc/build.py:builder"])
