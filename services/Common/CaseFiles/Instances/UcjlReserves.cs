using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Instances;

/// <summary>The spinning reserves of a UnitCommitment.jl instance, as upward operating reserve. The early format has one, and the later ones name theirs.</summary>
internal sealed class UcjlReserves
{
    private const string EarlyKey = "Spinning (MW)";

    private readonly UcjlSteps steps;
    private readonly bool isEarly;
    private readonly List<Reserve> reserves = [];

    public UcjlReserves(JsonSection root, JsonSection parameters, UcjlSteps steps)
    {
        this.steps = steps;
        var earlyPenalty = steps.Constant(parameters, "Reserve shortfall penalty ($/MW)");
        var all = root.Section("Reserves", exactKeys: true);
        isEarly = all?.Has(EarlyKey) == true;
        if (isEarly)
        {
            reserves.Add(new Reserve("spinning reserve", steps.Series(all!, EarlyKey), earlyPenalty));
        }

        foreach (var id in isEarly ? [] : all?.Keys ?? [])
        {
            if (all!.Section(id, exactKeys: true) is not { } reserve)
            {
                continue;
            }

            reserves.Add(new Reserve(id, steps.Series(reserve, "Amount (MW)"), steps.Constant(reserve, "Shortfall penalty ($/MW)")));
            if (reserve.Require("Type") && reserve.OptionalText("Type") is { } type && !type.Equals("spinning", StringComparison.OrdinalIgnoreCase))
            {
                reserve.Problem("Type", $"{Wording.Quote(type)} reserve is not modelled; only spinning reserve is");
            }
        }
    }

    public void Admit(string unitId, JsonSection unit)
    {
        const string Key = "Reserve eligibility";
        var providesEarly = !unit.Flags("Provides spinning reserves?").Contains(false);
        var names = isEarly ? [.. reserves.Where(_ => providesEarly).Select(reserve => reserve.Id)] : unit.Texts(Key).Distinct().ToList();
        if (names.Count > 1)
        {
            unit.Problem(Key, "a unit that may hold several reserves is not modelled");
        }

        foreach (var name in names)
        {
            var reserve = reserves.Find(known => known.Id == name);
            reserve?.Units.Add(unitId);
            if (reserve is null)
            {
                unit.Problem(Key, $"{Wording.Quote(name)} is not among the reserves");
            }
        }
    }

    /// <summary>A reserve that only some units may hold, or that may fall short at a price, becomes a rule.</summary>
    public void AddTo(PowerSystem system)
    {
        if (reserves is [{ Penalty: not >= 0 } only] && only.Units.Count == system.Generators.Count)
        {
            steps.Day.Periods.Zip(only.AmountsMw).ToList().ForEach(period => period.First.OperatingUpMw = period.Second);
            return;
        }

        foreach (var (index, reserve) in reserves.Index())
        {
            var (group, input) = (FormattableString.Invariant($"eligible_{index + 1}"), FormattableString.Invariant($"reserve_{index + 1}_mw"));
            system.Groups.Add(reserve.Units.Select(unit => new GroupMember { Id = group, Resource = unit }));
            steps.Day.SetFigure(input, reserve.AmountsMw);
            var heldMw = reserve.Units.Count > 0 ? $"reserve(operating_up, {group})" : "0 * reserve(operating_up)";
            system.Rules.Add(new OperatingRule { Id = reserve.Id, Rule = $"{heldMw} >= {input}" });
            if (reserve.Penalty >= 0)
            {
                system.Rules[^1].ShortfallCost = steps.PerHour * reserve.Penalty.Value;
            }
        }
    }

    /// <param name="Penalty">Null or negative: it may not fall short.</param>
    private sealed record Reserve(string Id, double[] AmountsMw, double? Penalty)
    {
        public List<string> Units { get; } = [];
    }
}
