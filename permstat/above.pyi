"""What lies behind the door."""

from matplotlib.figure import Figure as Figure

from permstat.algebra.logic import Holds as Holds
from permstat.algebra.parameters import at_parameters as at_parameters
from permstat.algebra.statistics import Statistic as Statistic
from permstat.algebra.values import Parts as Parts
from permstat.catalog.paper.b import B as B
from permstat.checks.bijective import bijective as bijective
from permstat.checks.counts import Counts as Counts, cardinality as cardinality, counts as counts
from permstat.checks.distribution import Distribution as Distribution, distribution as distribution
from permstat.checks.distributions import Distributions as Distributions, distributions as distributions
from permstat.checks.equidistributed import equidistributed as equidistributed
from permstat.checks.transports import transports as transports
from permstat.checks.verdicts import Counterexample as Counterexample, Verdict as Verdict
from permstat.checks.verify import check_theorem as check_theorem
from permstat.engine.ranking import ranking as ranking
from permstat.evaluation.choice import has_fast_form as has_fast_form
from permstat.evaluation.columns.predicates import read_as_not as read_as_not
from permstat.evaluation.listings import BLOCK_TESTS as BLOCK_TESTS
from permstat.families.family import Family as Family
from permstat.families.permutations import ALL_PERMUTATIONS as ALL_PERMUTATIONS, pattern_of as pattern_of
from permstat.formulas.guess import guess as guess
from permstat.formulas.guess.predicting import predicted as predicted
from permstat.formulas.guesses import Guess as Guess, Guesses as Guesses
from permstat.formulas.satisfies import satisfies as satisfies
from permstat.formulas.statement import FormulaCheck as FormulaCheck
from permstat.language.families import as_condition as as_condition, as_family as as_family
from permstat.language.from_findstat import from_findstat as from_findstat
from permstat.language.names import built_in as built_in, is_built_in as is_built_in
from permstat.language.read_words import read_words as read_words
from permstat.language.registry import codes as codes, maps as maps, stats as stats
from permstat.language.resolving import as_map as as_map, as_operand as as_operand, as_statistics as as_statistics
from permstat.search.code_table import code_table as code_table
from permstat.search.compare import Comparison as Comparison, compare as compare
from permstat.search.count_codes import count_codes as count_codes
from permstat.search.equidistribution_classes import equidistribution_classes as equidistribution_classes
from permstat.search.explain import explain as explain
from permstat.search.extend import extend as extend
from permstat.search.find_codes import find_codes as find_codes
from permstat.search.forced import forced as forced
from permstat.search.identify import identify as identify
from permstat.search.partners import partners as partners
from permstat.search.transport_graph import transport_graph as transport_graph
from permstat.search.transport_graph.graph import TransportGraph as TransportGraph
from permstat.search.unexplained import unexplained as unexplained
from permstat.search.wilf_classes import wilf_classes as wilf_classes
from permstat.views.export import export as export
from permstat.views.latex import html as html, latex as latex
from permstat.views.plot import plot as plot
from permstat.views.tikz import tikz as tikz
from permstat.views.to_findstat import to_findstat as to_findstat
