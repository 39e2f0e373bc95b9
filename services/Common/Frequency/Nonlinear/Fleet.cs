using Headroom.Grid.Frequency.Governors;
using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>A system's responders, sorted into the machines and the triggers that the simulator steps.</summary>
internal sealed class Fleet
{
    public Fleet(PowerSystem system)
    {
        GovernorRules.Validate(system);
        Limits = system.Frequency.Clone();
        var lags = ResponseDynamics.Of(system);
        var firstFlexible = system.Generators.Count;
        Responders = lags.Count;
        Triggers =
        [
            .. system.Flexible.Index().Where(resource => resource.Item.Trigger is not null).Select(resource =>
                new Trigger(firstFlexible + resource.Index, resource.Item.Trigger.DeviationHz, resource.Item.Trigger.DelayS, resource.Item.ConverterS)),
        ];
        var modelled = system.Generators.Index()
            .Where(unit => unit.Item.Characteristic() is { Gain: > 0, BaseMw: > 0 })
            .OrderBy(unit => unit.Item.Governor.Model, StringComparer.Ordinal)
            .Select(unit => (new Machine(unit.Item, Limits), new[] { unit.Index }));
        var linear = Enumerable.Range(0, Responders)
            .Where(i => i >= firstFlexible || system.Generators[i].Governor is null)
            .Except(Triggers.Select(trigger => trigger.Responder))
            .GroupBy(i => lags[i])
            .Select(kind => (new Machine(kind.Key, Limits), kind.ToArray()));
        Machines = [.. modelled, .. linear];
        IsLinear = Triggers.Length == 0 && Machines.All(entry => entry.Machine.IsLinear);
    }

    public FrequencyLimits Limits { get; }

    public int Responders { get; }

    /// <summary>With those of one model next to each other.</summary>
    public (Machine Machine, int[] Responders)[] Machines { get; }

    public Trigger[] Triggers { get; }

    public bool IsLinear { get; }

    public Setting SettingOf(int machine, FleetState state)
    {
        var (chosen, responders) = Machines[machine];
        var responseMwPerHz = 0.0;
        foreach (var responder in responders)
        {
            // A solver's zero may be a hair below it.
            responseMwPerHz += Math.Max(state.ResponseMwPerHz[responder], 0);
        }

        var outputMw = chosen.IsLinear || state.OutputMw.Count == 0 ? chosen.TypicalMw : state.OutputMw[responders[0]];
        return new Setting(chosen, responseMwPerHz / chosen.MwPerHz, outputMw);
    }

    /// <inheritdoc cref="FrequencySimulator.StepResponse"/>
    public double[] StepResponse(int responder, double fallHz, IReadOnlyList<double> timesS)
    {
        if (Machines.FirstOrDefault(entry => entry.Responders.Contains(responder)).Machine is not { } machine)
        {
            var fired = Triggers.Where(trigger => trigger.Responder == responder && trigger.ThresholdHz <= fallHz);
            return [.. timesS.Select(timeS => fired.Sum(trigger => trigger.Share(timeS)) * Limits.MaxNadirDeviationHz / fallHz)];
        }

        var step = default(TimeStep);
        var bank = machine.Model.CreateBank(1);
        bank.Load([new Setting(machine, 1, machine.TypicalMw) { DeadbandHz = 0 }], step);
        var shares = new double[(int)(timesS.Max() / step.Seconds) + 1];
        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] = bank.Step(fallHz, 0)[0] / (fallHz * machine.MwPerHz);
        }

        return [.. timesS.Select(timeS => shares[(int)(timeS / step.Seconds)])];
    }
}
