//! Sources, tokens, the tokenizer and diagnostics.
