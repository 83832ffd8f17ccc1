"""The public `solve`. Its types are loaded only by a type checker, so that importing stays quick."""

# A single value is also a valid "one or many", and the first overload that fits is meant.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, Unpack, overload

if TYPE_CHECKING:
    import pandas as pd

    from eisenbeton import solve_options as options
    from eisenbeton import solve_results as results
    from eisenbeton.core.units import UnitSystem
    from eisenbeton.tasks.solution import Value


@overload
def solve(
    task: Literal["stresses"], /, members: None = None, **inputs: Unpack[options.StressesOptions[options.One]]
) -> results.StressesResults: ...
@overload
def solve(
    task: Literal["stresses"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.StressesOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["capacity"], /, members: None = None, **inputs: Unpack[options.CapacityOptions[options.One]]
) -> results.CapacityResults: ...
@overload
def solve(
    task: Literal["capacity"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.CapacityOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["balanced"], /, members: None = None, **inputs: Unpack[options.BalancedOptions[options.One]]
) -> results.BalancedResults: ...
@overload
def solve(
    task: Literal["balanced"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.BalancedOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["steel"], /, members: None = None, **inputs: Unpack[options.SteelOptions[options.One]]
) -> results.SteelResults: ...
@overload
def solve(
    task: Literal["steel"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.SteelOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["depth"], /, members: None = None, **inputs: Unpack[options.DepthOptions[options.One]]
) -> results.DepthResults: ...
@overload
def solve(
    task: Literal["depth"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.DepthOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["width"], /, members: None = None, **inputs: Unpack[options.WidthOptions[options.One]]
) -> results.WidthResults: ...
@overload
def solve(
    task: Literal["width"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.WidthOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["slab"], /, members: None = None, **inputs: Unpack[options.SlabOptions[options.One]]
) -> results.SlabResults: ...
@overload
def solve(
    task: Literal["slab"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.SlabOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["economy"], /, members: None = None, **inputs: Unpack[options.EconomyOptions[options.One]]
) -> results.EconomyResults: ...
@overload
def solve(
    task: Literal["economy"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.EconomyOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["concrete-grade"],
    /,
    members: None = None,
    **inputs: Unpack[options.ConcreteGradeOptions[options.One]],
) -> results.ConcreteGradeResults: ...
@overload
def solve(
    task: Literal["concrete-grade"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.ConcreteGradeOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["prestress"],
    /,
    members: None = None,
    **inputs: Unpack[options.PrestressOptions[options.One]],
) -> results.PrestressResults: ...
@overload
def solve(
    task: Literal["prestress"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.PrestressOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["shear"], /, members: None = None, **inputs: Unpack[options.ShearOptions[options.One]]
) -> results.ShearResults: ...
@overload
def solve(
    task: Literal["shear"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.ShearOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: Literal["shear-capacity"],
    /,
    members: None = None,
    **inputs: Unpack[options.ShearCapacityOptions[options.One]],
) -> results.ShearCapacityResults: ...
@overload
def solve(
    task: Literal["shear-capacity"],
    /,
    members: pd.DataFrame | None = None,
    **inputs: Unpack[options.ShearCapacityOptions[options.Many]],
) -> pd.DataFrame: ...
@overload
def solve(
    task: str, /, members: None = None, **inputs: Unpack[options.AnyOptions[options.One]]
) -> dict[str, Value]: ...
@overload
def solve(
    task: str, /, members: pd.DataFrame | None = None, **inputs: Unpack[options.AnyOptions[options.Many]]
) -> pd.DataFrame: ...
def solve(
    task: str,
    /,
    members: pd.DataFrame | None = None,
    *,
    units: UnitSystem = "period",
    lang: str = "en",
    **inputs: object,
) -> object:
    """The results of a task: a dict for single values, a DataFrame for `members` or any array.

    >>> solve("stresses", width=40, effective_depth="0,95m", steel="6x30mm", moment=27.55)["status"]
    'ok'

    A value is a bare number in `units` ("period", "si" or "us"), a text with its unit, or a pint quantity.
    Results are in `units`, and messages in `lang`. `members` has a row for each member and is headed like a
    batch file; the keywords serve where it has no value. Series are paired by their labels.

    `status` is ok, exceeded or no_solution, and `message` says why. Bad input raises InputError, except
    in a row of an array, whose status is then bad_input.

    Tasks
    -----
    A `code` may supply the allowable stresses that a task needs.

    stresses: Stresses in a section
      needs width, effective_depth, steel, moment.
      takes web_width, slab_thickness, total_depth, top_steel, top_depth, axial, n, n_top, sigma_e, sigma_b,
        overstress_slope, overstress_cap, neglect_web, overstress, deduct_concrete, code, concrete_strength,
        steel_grade.
    capacity: The moment that a section may carry
      needs width, effective_depth, steel, sigma_e, sigma_b.
      takes web_width, slab_thickness, total_depth, top_steel, top_depth, axial, n, n_top, overstress_slope,
        overstress_cap, span, dead_load, neglect_web, overstress, deduct_concrete, code, concrete_strength,
        steel_grade.
    balanced: Moment and steel of the fully stressed section
      needs width, effective_depth, sigma_e, sigma_b.
      takes web_width, slab_thickness, total_depth, top_steel, top_depth, axial, n, n_top, overstress_slope,
        overstress_cap, neglect_web, overstress, deduct_concrete, code, concrete_strength, steel_grade.
    steel: The steel for a given section
      needs width, effective_depth, moment, sigma_e, sigma_b.
      takes web_width, slab_thickness, total_depth, top_steel, top_depth, axial, n, n_top, overstress_slope,
        overstress_cap, neglect_web, overstress, deduct_concrete, symmetric, code, concrete_strength,
        steel_grade.
    depth: The effective depth for a moment
      needs width, moment, sigma_e, sigma_b.
      takes web_width, slab_thickness, cover, top_steel, top_depth, axial, n, n_top, overstress_slope,
        overstress_cap, neglect_web, overstress, deduct_concrete, code, concrete_strength, steel_grade.
    width: The width for a moment
      needs effective_depth, moment, sigma_e, sigma_b.
      takes web_width, slab_thickness, total_depth, top_steel, top_depth, axial, n, n_top, overstress_slope,
        overstress_cap, neglect_web, overstress, deduct_concrete, code, concrete_strength, steel_grade.
    slab: The slab thickness of a T-section
      needs width, web_width, effective_depth, moment, sigma_e, sigma_b.
      takes total_depth, top_steel, top_depth, axial, n, n_top, overstress_slope, overstress_cap, neglect_web,
        overstress, deduct_concrete, code, concrete_strength, steel_grade.
    economy: The cheapest steel ratio
      takes price_ratio, concrete_price, steel_price, formwork_price, steel_factor, mu_percent, moment, width,
        web_width, slab_thickness, n, sigma_e, sigma_b, code, concrete_strength, steel_grade.
    concrete-grade: The concrete grade for a steel ratio
      needs yield_stress.
      takes mu_percent, moment, steel, width, effective_depth, cube_strength, n, sigma_e, code,
        concrete_strength, steel_grade.
    prestress: Depth and prestress
      needs live_share.
      takes moment, width, sigma_b, tendon_position, retention, steel_prestress, web_ratio, top_width_ratio,
        bottom_width_ratio, top_flange_ratio, bottom_flange_ratio, shape, code, concrete_strength,
        steel_grade.
    shear: Bent-up bars and stirrups
      needs web_width, lever_arm.
      takes support_shear, span, load, truss_depth, strut_spacing, stirrup_diameter, stirrup_legs, sigma_e,
        tau_concrete, tau_limit, tau_bond, slab_thickness, total_depth, rib_spacing, steel, point_load, truss,
        one_sided, code, concrete_strength, steel_grade.
    shear-capacity: The shear that a beam may carry
      needs web_width, lever_arm.
      takes stirrup_diameter, stirrup_legs, stirrup_spacing, strut_spacing, support_shear, sigma_e,
        tau_concrete, tau_limit, bent_bars, truss, code, concrete_strength, steel_grade.

    Options
    -------
    In brackets are the units of a bare number: period, SI and US, or fewer where they are the same.

      axial                axial force [t, kN, kip]; compression positive
      bent_bars            bars bent up, by bay; those of one strut, like 2x20mm
      bottom_flange_ratio  relative thickness of the bottom flange
      bottom_width_ratio   relative width of the bottom flange
      code                 code; an ID from `eisenbeton list`, or the path of a TOML file
      concrete_price       price of concrete; per m³ (US: yd³)
      concrete_strength    concrete strength [kg/cm², MPa, psi]; where the code's figures depend on it
      cover                depth below the steel [cm, mm, in]; total depth less effective depth, for an
                           axial force
      cube_strength        cube strength [kg/cm², MPa, psi]
      dead_load            dead load [t/m, kN/m, kip/ft]; with the member's own weight; needs span
      deduct_concrete      displaced concrete deducted; True or False; a compressed bar's area counts n' - 1
                           times
      effective_depth      effective depth [cm, mm, in]
      formwork_price       price of formwork; per m² (US: ft²)
      lever_arm            lever arm [cm, mm, in]
      live_share           share of live load; the live load's part of the moment, 0 to 1
      load                 uniform load [t/m, kN/m, kip/ft]
      moment               moment [t·m, kN·m, kip·ft]; positive where it compresses the top; about mid-depth
      mu_percent           steel ratio [%]
      n                    modular ratio; default: that of the paper
      n_top                factor on compressed steel; default: the code's, or n
      neglect_web          web neglected; True or False
      one_sided            slab on one side only; True or False
      overstress           overstress rule applied; True or False
      overstress_cap       cap of the overstress rule [kg/cm², MPa, psi]
      overstress_slope     slope of the overstress rule
      point_load           point load; FORCE@DISTANCE from the support, like 4@120; or a list of them
      price_ratio          price ratio
      retention            prestress that remains
      rib_spacing          spacing of the ribs [cm, mm, in]
      shape                shape; rectangle, tee, inverted-tee, unsymmetric-i or symmetric-i
      sigma_b              concrete stress [kg/cm², MPa, psi]; the allowable one
      sigma_e              steel stress [kg/cm², MPa, psi]; the allowable one
      slab_thickness       slab thickness [cm, mm, in]
      span                 span [cm, mm, in]; of a simple beam
      steel                steel [cm², mm², in²]; or bars, like 6x30mm, 4#6 or Ø10/15
      steel_factor         steel placed over steel computed; default 1.3
      steel_grade          steel grade; where the code's figures depend on it
      steel_prestress      steel’s prestress [kg/cm², MPa, psi]
      steel_price          price of steel; per kg (US: lb)
      stirrup_diameter     stirrup diameter [mm, in]; in the task shear, default 7 mm
      stirrup_legs         legs of a stirrup; default 2
      stirrup_spacing      stirrup spacing [cm, mm, in]
      strut_spacing        spacing of the struts [cm, mm, in]
      support_shear        shear at the support [t, kN, kip]
      symmetric            equal steel on both faces; True or False
      tau_bond             allowable bond stress [kg/cm², MPa, psi]
      tau_concrete         shear stress that concrete takes [kg/cm², MPa, psi]
      tau_limit            greatest shear stress [kg/cm², MPa, psi]
      tendon_position      tendon’s depth over total depth
      top_depth            depth of the top steel [cm, mm, in]; from the top face
      top_flange_ratio     relative thickness of the top flange
      top_steel            top steel [cm², mm², in²]
      top_width_ratio      relative width of the top flange
      total_depth          total depth [cm, mm, in]
      truss                truss; single, double (default) or closer
      truss_depth          height that the bars rise [cm, mm, in]; default: the lever arm
      web_ratio            relative web width
      web_width            web width [cm, mm, in]
      width                width [cm, mm, in]
      yield_stress         yield stress [kg/cm², MPa, psi]
    """
    from eisenbeton.core.edition import Edition
    from eisenbeton.core.errors import InputError
    from eisenbeton.tasks.catalogue import find_task
    from eisenbeton.tasks.solution import solve_one
    from eisenbeton.tasks.values import varies

    edition = Edition(lang, units)
    given = {name: value for name, value in inputs.items() if value is not None}
    try:
        if members is None and not any(varies(name, value) for name, value in given.items()):
            return solve_one(find_task(task), given, edition).results
        from eisenbeton.tasks.members.frames import solve_frame

        return solve_frame(find_task(task), members, given, edition)
    except InputError as error:
        # In the language of the messages that the same input would draw in a row of an array.
        error.args = (error.worded(lang),)
        raise
