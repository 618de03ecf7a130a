"""The questions that can be asked of a network. The app, the command and the exports all go through this list."""

from controlviz.network import Network
from controlviz.questions.base import Question
from controlviz.questions.capacity import Capacity
from controlviz.questions.centrality import Centrality
from controlviz.questions.compare import Compare
from controlviz.questions.dominating import DominatingSet
from controlviz.questions.driven import DrivenNodes
from controlviz.questions.enough import Enough
from controlviz.questions.feedback import FeedbackSet
from controlviz.questions.input_sets import InputSets, ListOfSets
from controlviz.questions.inputs import Inputs, Roles
from controlviz.questions.knockouts import Knockouts
from controlviz.questions.left_out import LeftOut
from controlviz.questions.link_roles import LinkRoles
from controlviz.questions.prefer import Prefer
from controlviz.questions.sensors import Sensors
from controlviz.questions.steer import Steer
from controlviz.questions.switchboard import Switchboard
from controlviz.questions.targets import Targets
from controlviz.questions.unusual import Sweep, Unusual

#: In the order of their columns, which is released. The first is always asked.
QUESTIONS: tuple[type[Question], ...] = (
    Inputs,
    Roles,
    LinkRoles,
    Knockouts,
    InputSets,
    Capacity,
    Centrality,
    DrivenNodes,
    Unusual,
    Sweep,
    Prefer,
    Enough,
    ListOfSets,
    Targets,
    Steer,
    Compare,
    FeedbackSet,
    DominatingSet,
    Switchboard,
    Sensors,
)


def offered(network: Network) -> tuple[type[Question], ...]:
    """A plain bipartite graph has a question of its own, since the others are about control."""
    return (LeftOut,) if network._plain else QUESTIONS
