using Headroom.Grid.Frequency;
using Headroom.Grid.Frequency.Governors;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

/// <summary>The machines in service in a power flow case, at their outputs and with their dynamics.</summary>
/// <param name="System">Every machine is a generator, and there is no deadband or load damping.</param>
/// <param name="OutputsMw">In the order of the generators.</param>
/// <param name="LoadMw">With the shunts.</param>
/// <param name="Warnings">What was left out or assumed.</param>
internal sealed record Snapshot(PowerSystem System, double[] OutputsMw, double LoadMw, IReadOnlyList<string> Warnings)
{
    /// <summary>The machines themselves, in the order of the generators.</summary>
    public IReadOnlyList<RawMachine> Machines { get; private init; } = [];

    public bool HasOtherAreas { get; private init; }

    /// <summary>How much of the running power has a governor.</summary>
    public string Coverage => DyrAssignment.Coverage(
        System.Generators.Zip(Machines, (unit, machine) => (machine.CanMove(up: true) ? DyrAssignment.SourceOf(unit) : GovernorSource.None, machine.OutputMw)), "that is running");

    /// <param name="rawFile">The power flow.</param>
    /// <param name="dyrFile">Its dynamics.</param>
    /// <param name="area">A bus of the synchronous area to keep, and the setting that names it.</param>
    /// <exception cref="InputException">Lists every problem found in the two files.</exception>
    public static Snapshot Read(string rawFile, string dyrFile, (string? Bus, string Setting) area = default)
    {
        var findings = new Findings();
        var grid = RawNetwork.Read(rawFile, rawFile, findings, area);
        var dyr = DyrReader.Read(dyrFile, dyrFile, findings);
        findings.ThrowIfAny();
        var running = grid!.Raw.Machines.FindAll(machine => machine.InService && !grid.LeftOut.Contains(machine.Bus));
        var remarks = new MachineRemarks();
        var system = new PowerSystem
        {
            Frequency = new FrequencyLimits { NominalHz = grid.Raw.NominalHz },
            Generators = { running.Select(machine => Unit(machine, dyr!, remarks)) },
        };
        if (!system.Generators.Any(unit => unit.InertiaS > 0))
        {
            throw new InputException(dyrFile, $"gives inertia to no machine that is in service in {rawFile}");
        }

        remarks.WarnOf(findings);
        DyrAssignment.WarnOfStrangers(dyr!, grid.Raw.Machines.Select(machine => machine.Id), findings);
        var loadMw = grid.LoadMw + grid.Network.Buses.Sum(bus => bus.ShuntMw);
        return new Snapshot(system, [.. running.Select(machine => machine.OutputMw)], loadMw, findings.Warnings) { Machines = running, HasOtherAreas = grid.OtherAreas.Count > 0 };
    }

    /// <summary>The survivors with every gain at 1, and the size of the loss. The loss of a pump is a rise.</summary>
    /// <exception cref="InputException">No such machine is in service.</exception>
    public (FleetState Survivors, double LossMw) Trip(string id)
    {
        var ids = System.Generators.Select(unit => unit.Id).ToList();
        var tripped = ids.IndexOf(id.Trim().ToUpperInvariant());
        if (tripped < 0)
        {
            var largest = ids.Index().OrderByDescending(unit => OutputsMw[unit.Index]).Select(unit => unit.Item);
            throw new InputException("--trip", $"{Quote(id)} is not the BUS_ID of a machine in service{(HasOtherAreas ? " in this synchronous area, which --area chooses" : "")}; "
                + $"the largest are {List(largest, most: 5)}");
        }

        var isRise = OutputsMw[tripped] < 0;
        var setpoints = Machines.Select(machine => new Setpoint { On = true, PowerMw = machine.OutputMw, DroopGain = machine.CanMove(up: !isRise) ? 1 : 0 });
        var period = new PeriodSchedule { Generators = { setpoints } };
        var survivors = Survivors.After(System, period, LoadMw, tripped);
        survivors.Rise = isRise;
        return (survivors, Math.Abs(OutputsMw[tripped]));
    }

    private static Generator Unit(RawMachine machine, DyrFile dyr, MachineRemarks remarks)
    {
        var unit = new Generator { Id = machine.Id, Bus = machine.Bus, MaxMw = machine.UsableMaxMw, RatingMva = machine.RatingMva };
        void Remark(string text) => remarks.Add(dyr.Name, text, unit.Id, unit.MaxMw);

        var none = new Governor { Model = GovernorModels.None };
        if (machine.OutputMw < 0)
        {
            unit.Governor = none;
            Remark("a pump gives no response");
        }

        DyrAssignment.ApplyAlone(dyr, unit, remarks);
        unit.Governor ??= none;
        if (machine.BaseLoad > 0)
        {
            Remark("BASLOD blocks the governor in at least one direction, in which it gives no response");
        }

        if (machine.OutputMw > unit.CeilingMw() || machine.OutputMw < unit.FloorMw())
        {
            Remark("an output outside the governor's limits can move only towards them");
        }

        return unit;
    }
}
