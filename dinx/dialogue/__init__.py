"""From readings to replies, within a conversation."""
