"""Judging published claims: whether each is right, how nearly, and if it is not, why."""

from reliasym.study.check.case import claims_about
from reliasym.study.check.judge import check
from reliasym.study.check.verdict import Verdict

__all__ = ["Verdict", "check", "claims_about"]
