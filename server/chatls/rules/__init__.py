"""Checks and their fixes, by topic. Importing the engine registers every rule."""

from chatls.rules import engine
from chatls.rules.finding import RULES, Edit, Finding, Fix, Located, Related, Rule, Severity
from chatls.rules.settings import Profile, Settings

__all__ = ["RULES", "Edit", "Finding", "Fix", "Located", "Profile", "Related", "Rule", "Settings", "Severity", "engine"]
