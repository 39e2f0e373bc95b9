using Headroom.Grid.Frequency;
using Headroom.Grid.Frequency.Governors;
using Headroom.Grid.Frequency.Nonlinear;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

internal enum GovernorSource
{
    Modelled,

    /// <summary>The reheat form stands in for a model.</summary>
    Assumed,
    None,
}

/// <summary>Gives generators the inertia, damping and governor that a .dyr file states, and says which of them will not respond.</summary>
internal static class DyrAssignment
{
    /// <param name="dyr">The file.</param>
    /// <param name="unit">It has its rating. A governor that it already has is kept.</param>
    /// <param name="remarks">Gets what the user should know.</param>
    public static void Apply(DyrFile dyr, Generator unit, MachineRemarks remarks)
    {
        void Remark(string text) => remarks.Add(dyr.Name, text, unit.Id, unit.MaxMw);

        var machine = dyr.Machines[unit.Id];
        if (machine.Rotor is not null || machine.IsInverter)
        {
            (unit.InertiaS, unit.Damping) = machine.Rotor ?? (0, 0);
        }

        if (unit.Governor is not null)
        {
            return;
        }

        unit.Governor = (machine.LoadControllers.Count == 0 ? machine.Governor : null) ?? new Governor { Model = GovernorModels.None };
        machine.LoadControllers.ForEach(model => Remark($"the load controller {model} takes the response back, so none is counted"));
        foreach (var model in machine.UnknownModels.Distinct())
        {
            Remark(machine.Governor is null ? $"the model {model} is not known, so there is no response" : $"the model {model} is not known, and is left out");
        }

        if (machine is { Governor: null, UnknownModels: [] })
        {
            Remark(machine.IsInverter ? "an inverter gives no inertia and no response" : "without a governor there is no response");
        }
    }

    /// <summary>As <see cref="Apply"/>, for a machine of a .raw file, of which nothing but the .dyr file can tell the dynamics.</summary>
    public static void ApplyAlone(DyrFile dyr, Generator unit, MachineRemarks remarks)
    {
        if (!dyr.Machines.TryGetValue(unit.Id, out var machine))
        {
            remarks.Add(dyr.Name, "without any model there is no inertia and no response", unit.Id, unit.MaxMw);
            return;
        }

        Apply(dyr, unit, remarks);
        RemarkOnGovernor(unit, dyr.Name, remarks);
        if (machine is { Rotor: null, IsInverter: false })
        {
            remarks.Add(dyr.Name, "without a known model of the machine itself there is no inertia", unit.Id, unit.MaxMw);
        }
    }

    /// <summary>What follows from a governor's constants, wherever they came from.</summary>
    public static void RemarkOnGovernor(Generator unit, string file, MachineRemarks remarks)
    {
        void Remark(string text) => remarks.Add(file, text, unit.Id, unit.MaxMw);

        if (unit.Model() is not { } model || unit.Characteristic() is not { } governor)
        {
            return;
        }

        if (governor.Remark is not null || governor.Gain == 0)
        {
            Remark($"in {model.Name}, {governor.Remark ?? "a gain of 0 gives no response"}");
        }

        // Any nominal frequency gives the same verdict.
        if (governor is { Gain: > 0, BaseMw: > 0 } && FrequencyResponse.Hunts(new Machine(unit, new FrequencyLimits { NominalHz = 50 })))
        {
            Remark($"with these constants {model.Name} oscillates by itself, so no trip is secure while it responds; set max_gain to 0");
        }

        const double RoundingMw = 0.05;
        if (unit.CeilingMw() < unit.MaxMw - RoundingMw)
        {
            Remark($"the ceiling of {model.Name} lies below the maximum output, and bounds the response");
        }
    }

    /// <summary>Such as "of the 220 MW that is running, 90.9 % has a modelled governor, 0 % an assumed one, and 9.1 % none that responds".</summary>
    /// <param name="units">Each with the MW that it counts for.</param>
    /// <param name="what">What those MW are.</param>
    public static string Coverage(IEnumerable<(GovernorSource Source, double Mw)> units, string what)
    {
        var bySource = units.ToLookup(unit => unit.Source, unit => Math.Max(unit.Mw, 0));
        var totalMw = bySource.Sum(like => like.Sum());
        string Share(GovernorSource source) => FormattableString.Invariant($"{(totalMw > 0 ? 100 * bySource[source].Sum() / totalMw : 0):0.#} %");
        return FormattableString.Invariant($"of the {totalMw:#,0.#} MW {what}, {Share(GovernorSource.Modelled)} has a modelled governor, ")
            + $"{Share(GovernorSource.Assumed)} an assumed one, and {Share(GovernorSource.None)} none that responds";
    }

    public static GovernorSource SourceOf(Generator unit) => unit.Characteristic() switch
    {
        null => GovernorSource.Assumed,
        { Gain: > 0 } => GovernorSource.Modelled,
        _ => GovernorSource.None,
    };

    public static void WarnOfStrangers(DyrFile dyr, IEnumerable<string> knownIds, Findings findings)
    {
        var strangers = dyr.Machines.Where(machine => machine.Value.Rotor is not null || machine.Value.Governor is not null)
            .Select(machine => machine.Key).Except(knownIds).ToList();
        if (strangers.Count > 0)
        {
            var ids = List(strangers.Select(id => Quote(id)), most: 4);
            findings.Warn(dyr.Name, $"the models of {Count(strangers.Count, "machine")} match no id, and are left out ({ids})");
        }
    }
}
