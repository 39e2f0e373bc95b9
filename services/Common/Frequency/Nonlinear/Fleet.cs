using Headroom.Grid.Frequency.Governors;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>A system's responders and shedding stages, sorted into the machines, triggers and followers that the simulator steps.</summary>
internal sealed class Fleet
{
    public Fleet(PowerSystem system)
    {
        GovernorRules.Validate(system);
        Limits = system.Frequency.Clone();
        Responders = system.ResponderCount();
        var services = system.Services.Select((service, index) => (Responder: Responders - system.Services.Count + index, Terms: service.Clone())).ToList();
        Triggers = [.. Pumps(system), .. TriggeredResponse(system), .. services.Where(service => service.Terms.FiresWhole()).Select(Whole), .. Stages(system)];
        Followers = [.. services.Where(service => !service.Terms.FiresWhole()).Select(service => new Follower(service.Responder, service.Terms, SideOf(service.Terms)))];
        var modelled = system.Generators.Index()
            .Where(unit => unit.Item.Characteristic() is { Gain: > 0, BaseMw: > 0 })
            .OrderBy(unit => unit.Item.Governor.Model, StringComparer.Ordinal)
            .Select(unit => (new Machine(unit.Item, Limits), new[] { unit.Index }));
        Machines = [.. modelled, .. InReheatForm(system)];
        LeastDeadbandHz = Machines.Select(entry => entry.Machine.DeadbandHz).Append(Limits.DeadbandHz).Min();
        IsLinear = Triggers.Length + Followers.Length == 0
            && Machines.All(entry => entry.Machine.IsLinear && entry.Machine.DeadbandHz == Limits.DeadbandHz)
            && Limits is { Response: ResponseModel.Linear, RocofWindowS: 0 }
            && Limits.IsSymmetric();
    }

    public FrequencyLimits Limits { get; }

    public int Responders { get; }

    /// <summary>With those of one model next to each other.</summary>
    public (Machine Machine, int[] Responders)[] Machines { get; }

    /// <summary>As for a fall. A stage's armed MW are those of a load of 1 MW.</summary>
    public Trigger[] Triggers { get; }

    public Follower[] Followers { get; }

    public double LeastDeadbandHz { get; }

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

        var (first, hasStops) = (responders[0], state.StopUpMw.Count > 0 && Limits.Saturates());
        var outputMw = chosen.IsLinear || state.OutputMw.Count == 0 ? chosen.TypicalMw : state.OutputMw[first];
        var runs = responseMwPerHz > 0 || (state.OutputMw.Count > 0 && outputMw > 0);
        return new Setting(chosen, responseMwPerHz / chosen.MwPerHz, outputMw)
        {
            Coupling = state.RunningShare.Count > 0 ? state.RunningShare[first] : runs ? 1 : 0,
            StopUpMw = hasStops ? Math.Max(state.StopUpMw[first], 0) : double.PositiveInfinity,
            StopDownMw = hasStops ? Math.Max(state.StopDownMw[first], 0) : double.PositiveInfinity,
        };
    }

    /// <summary>Gives each responder of a lane its part of what the lane gives.</summary>
    public void Share(int machine, FleetState state, double laneMw, double[] byResponderMw)
    {
        var responders = Machines[machine].Responders;
        var totalMwPerHz = responders.Sum(responder => Math.Max(state.ResponseMwPerHz[responder], 0));
        foreach (var responder in responders)
        {
            byResponderMw[responder] = totalMwPerHz > 0 ? laneMw * Math.Max(state.ResponseMwPerHz[responder], 0) / totalMwPerHz : laneMw / responders.Length;
        }
    }

    /// <inheritdoc cref="FrequencySimulator.StepResponse"/>
    public double[] StepResponse(int responder, double fallHz, IReadOnlyList<double> timesS)
    {
        if (Machines.FirstOrDefault(entry => entry.Responders.Contains(responder)).Machine is not { } machine)
        {
            var fired = Triggers.Where(trigger => trigger.Responder == responder && trigger.ThresholdHz <= trigger.Side * fallHz);
            var following = Followers.Where(follower => follower.Responder == responder);
            double Share(double timeS) => fired.Sum(trigger => trigger.Share(timeS))
                + following.Where(follower => timeS > follower.Service.DelayS).Sum(follower => follower.Moved(0, follower.OrderShare(fallHz), timeS - follower.Service.DelayS));
            return [.. timesS.Select(timeS => Share(timeS) * Limits.MaxNadirDeviationHz / fallHz)];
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

    private static double SideOf(ResponseService service) => service.Direction == ServiceDirection.Down ? -1 : 1;

    private static IEnumerable<Trigger> Pumps(PowerSystem system) =>
        from unit in system.Generators.Index()
        where unit.Item.HasPumpTrigger()
        select new Trigger(unit.Index, unit.Item.Trigger.DeviationHz, unit.Item.Trigger.DelayS) { IsPump = true };

    private static IEnumerable<Trigger> TriggeredResponse(PowerSystem system) =>
        from resource in system.Flexible.Index()
        let trigger = resource.Item.Trigger
        where trigger is not null
        select new Trigger(system.Generators.Count + resource.Index, trigger.DeviationHz, trigger.DelayS) { LagS = resource.Item.ConverterS };

    private static Trigger Whole((int Responder, ResponseService Terms) service) => new(service.Responder, service.Terms.DeadbandHz, service.Terms.DelayS)
    {
        Side = SideOf(service.Terms),
        RampS = service.Terms.DeliveryS,
        DurationS = service.Terms.HasDurationS ? service.Terms.DurationS : double.PositiveInfinity,
    };

    private static IEnumerable<Trigger> Stages(PowerSystem system)
    {
        var allowed = system.AllowedStages();
        return system.Shedding.Select(stage => new Trigger(Responder: null, stage.DeviationHz, stage.DelayS)
        {
            RocofHzPerS = stage.HasRocofHzPerS ? stage.RocofHzPerS : null,
            ArmedMw = stage.LoadShare,
            Acts = system.Frequency.MaxShedShare > 0,
            IsForbidden = !allowed.Contains(stage),
        });
    }

    // Like responders share their blocks' coefficients. They share a lane too, unless each has stops of its own.
    private IEnumerable<(Machine, int[])> InReheatForm(PowerSystem system)
    {
        var lags = ResponseDynamics.Of(system);
        double?[] deadbandsHz =
        [
            .. system.Generators.Select(unit => unit.Governor is null ? Limits.DeadbandHzOf(unit) : (double?)null),
            .. system.Flexible.Select(resource => resource.Trigger is null ? Limits.DeadbandHzOf(resource) : (double?)null),
            .. system.RespondingPlants().Select(_ => Limits.DeadbandHz),
        ];
        return
            from responder in Enumerable.Range(0, deadbandsHz.Length)
            where deadbandsHz[responder] is not null
            group responder by (Lags: lags[responder], DeadbandHz: deadbandsHz[responder]!.Value) into kind
            let machine = new Machine(kind.Key.Lags, kind.Key.DeadbandHz, Limits)
            from lane in kind.Chunk(Limits.Saturates() ? 1 : kind.Count())
            select (machine, lane);
    }
}
