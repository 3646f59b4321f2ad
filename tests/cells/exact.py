"""The paper's model as a mixed integer programme, for comparison."""

from itertools import pairwise, product

import highspy


def exact_cost(shop):
    """The least cost, or None where no plan keeps the rules."""
    highs = programme(shop)
    highs.run()
    solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue() if solved else None


def programme(shop):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 1e-9)
    spots = list(product(shop.cells, shop.machines))
    before = dict.fromkeys(spots, 0)
    for demand in shop.demand.values():
        units = _machines(highs, shop, before)
        hours = {spot: highs.expr() for spot in spots}
        for name, quantity in demand.items():
            _part(highs, shop, name, quantity, hours)
        for cell, name in spots:
            highs.addConstr(
                hours[cell, name] <= shop.machines[name].capacity_hours * units[cell, name]
            )
        fair = shop.balance / len(shop.cells)
        for cell in shop.cells:
            highs.addConstr(highs.qsum(((c == cell) - fair) * hours[c, m] for c, m in spots) >= 0)
        before = units
    for name, machine in shop.machines.items():
        owned = highs.addVariable(obj=machine.price)
        highs.addConstr(owned == highs.qsum(before[cell, name] for cell in shop.cells))
    return highs


def _machines(highs, shop, before):
    units = {}
    for cell, (name, machine) in product(shop.cells, shop.machines.items()):
        units[cell, name] = highs.addIntegral(obj=machine.overhead)
        added, removed = (
            highs.addVariable(obj=c) for c in (machine.install_cost, machine.removal_cost)
        )
        highs.addConstr(units[cell, name] - added + removed == before[cell, name])
    for name in shop.machines:
        highs.addConstr(highs.qsum(units[c, name] - before[c, name] for c in shop.cells) >= 0)
    for name, cell in shop.cells.items():
        size = highs.qsum(units[name, machine] for machine in shop.machines)
        highs.addConstr(cell.min_machines <= size <= cell.max_machines)
        for a, b in shop.apart:
            has_a = highs.addBinary()
            highs.addConstr(units[name, a] <= cell.max_machines * has_a)
            highs.addConstr(units[name, b] <= cell.max_machines * (1 - has_a))
    return units


def _part(highs, shop, name, quantity, hours):
    part = shop.parts[name]
    may_buy = part.subcontract_cost is not None
    bought = highs.addVariable(ub=float(may_buy), obj=quantity * (part.subcontract_cost or 0))
    steps = []
    for routes in part.steps.values():
        in_cell, chosen = {cell: highs.expr() for cell in shop.cells}, highs.expr()
        for cell in shop.cells:
            for machine, route in routes.items():
                share = highs.addVariable(obj=quantity * shop.piece_cost(name, machine, route))
                in_cell[cell] += share
                hours[cell, machine] += quantity * route.minutes / 60 * share
            is_here = highs.addBinary()
            highs.addConstr(in_cell[cell] <= is_here)
            chosen += is_here
        highs.addConstr(chosen == 1)
        highs.addConstr(highs.qsum(in_cell.values()) + bought == 1)
        steps.append(in_cell)
    for (one, other), cell in product(pairwise(steps), shop.cells):
        leaving = highs.addVariable(obj=quantity * part.move_cost)
        highs.addConstr(leaving >= one[cell] - other[cell])
