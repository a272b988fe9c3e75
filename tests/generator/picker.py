"""Draws a distribution's parameters from the whole of their range, for test_ranges.py."""

import random


class Picker(random.Random):
    def power(self, least, greatest):
        return 10 ** self.uniform(least, greatest)

    def positive(self):
        """As often near 1, and within the 53 bits of a double, as anywhere in its range."""
        return self.power(*self.choice([(-3, 3), (-3, 3), (3, 30), (-30, -3), (-300, 300)]))

    def real(self):
        return self.choice([-1, 1]) * self.positive()

    def chance(self):
        near_an_end = self.power(-15.9, 0)
        return self.choice([self.random(), near_an_end, 1 - near_an_end])

    def count(self, greatest=2**63 - 1):
        return min(greatest, self.getrandbits(self.randint(1, greatest.bit_length())) + 1)

    def located(self):
        scale = self.positive()
        return scale * self.uniform(-1, 1) * self.power(-3, 7), scale

    def interval(self):
        low, width = self.located()
        return low, low + width

    def triangle(self):
        left, right = self.interval()
        return left, min(right, left + (right - left) * self.chance()), right

    def truncation(self):
        (loc, scale), start = self.located(), self.choice([-1, 1]) * self.power(-2, 3)
        scale = min(scale, 1e290)
        return loc + scale * start, loc + scale * (start + self.power(-5, 3)), loc, scale

    def stability(self):
        """A stable distribution's parameters, often at or near the values where its formula changes."""
        near = self.power(-15, -1)
        alpha = self.choice([self.uniform(0, 2), self.power(-8, 0), 1.0, 1 - near, 1 + near, 2 - near])
        beta = self.choice([-1, 1]) * self.choice([1.0, self.chance()])
        return alpha, beta, 0.0, self.power(-30, 30)

    def shape_and_tilt(self):
        return self.choice([1, self.count(10**6)]), self.choice([self.real(), self.uniform(0, 9)])

    def failures(self):
        while True:
            n, p = self.positive(), self.chance()
            if (1 - p) / p * (n + 10 * n**0.5) < 1e18:
                return n, p

    def urn(self, greatest=2**63 - 1):
        good, bad = self.count(greatest), self.count(greatest)
        n = self.count(min(good + bad, greatest))
        return good, bad, self.choice([n, min(good + bad - n, greatest)])

    def noncentrality(self):
        """Not from 1e3 to 1e6, where `exact.noncentral_f` has no quick form."""
        return self.choice([self.power(-5, 3), self.power(6, 25), self.power(6, 300)])


def positive(count):
    return lambda pick: [pick.positive() for _ in range(count)]
