"""HpcLop: rank items, solve QUBOs and cut graphs. `hpclop.dimod` has a sampler for dimod."""

from hpclop._ballots import Ballots
from hpclop._ordering import Arc, OrderResult, Ranking, Tie, order
from hpclop._qubo import QuboResult, Solution, qubo
from hpclop._search import Progress, Result

__all__ = ["Arc", "Ballots", "OrderResult", "Progress", "QuboResult", "Ranking", "Result", "Solution", "Tie", "order", "qubo"]
