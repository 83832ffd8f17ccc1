"""A reference for shear that shares no code with the package: statics by slices, and steel across a crack."""

import math

import numpy as np

SLICES = 200_000


class Beam:
    """From the options of the task shear, in kg and cm."""

    def __init__(self, member):
        self.member, self.arm, span = member, member["lever_arm"], member["span"]
        self.step = span / SLICES
        self.x = (np.arange(SLICES) + 0.5) * self.step
        # Each load's share of the shear, by the influence line of a simple beam.
        self.shear = 10 * member["load"] * (span / 2 - self.x)
        for point in filter(None, member.get("point_load", "").split(";")):
            force, at = map(float, point.split("@"))
            self.shear += 1e3 * force * np.where(self.x < at, (span - at) / span, -at / span)
        self.secured = self.shear > 4 * member["web_width"] * self.arm
        groups = [group.split("x") for group in member.get("steel", "").split("+") if group]
        self.diameters = sorted(float(size) / 10 for count, size in groups for _ in range(int(count)))

    @property
    def bay(self):
        if self.member.get("truss") == "single":
            return self.arm * math.sqrt(2)
        return self.member.get("strut_spacing", self.arm)

    def moment(self, distance):
        return self.shear[self.x < distance].sum() * self.step

    def demand(self, index):
        """The mean shear over the part of a bay that has to be secured."""
        return self.shear[self.secured & (self.x // self.bay == index)].mean()

    def by_bars(self, area):
        """The upright part of the force in the struts that a crack meets: one in a single truss."""
        struts = 1 if self.member.get("truss") == "single" else 2 * self.arm / self.bay
        return struts * area * 1200 * math.sin(math.radians(45))

    def by_stirrups(self, spacing):
        legs = self.member["stirrup_legs"] * self.arm / spacing
        return legs * math.pi * (self.member["stirrup_diameter"] / 20) ** 2 * 1200
