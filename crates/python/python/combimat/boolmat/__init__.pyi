from combimat.boolmat import count as count
from combimat.boolmat import semigroup as semigroup
