"""From a property file to claims: decoding, keys, expressions and the user's code."""
