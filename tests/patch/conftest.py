import numpy as np
import pytest

import lcgrand


@pytest.fixture(autouse=True)
def global_state():
    """Leaves NumPy's global stream as it was found."""
    bit_generator, state = np.random.get_bit_generator(), np.random.get_state(legacy=False)
    yield
    np.random.set_bit_generator(bit_generator)
    np.random.set_state(state)


@pytest.fixture
def patch():
    with lcgrand.patch_numpy() as made:
        yield made
