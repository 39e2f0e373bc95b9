using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Headroom.Grid.Frequency.Blocks;
using Headroom.Grid.Frequency.Governors;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Machines of one model, stepped eight at a time. A bank is working memory, for one thread.</summary>
internal abstract class Bank
{
    public abstract void Load(ReadOnlySpan<Setting> settings, TimeStep step);

    /// <summary>Puts every machine back at its operating point.</summary>
    public abstract void Restart();

    /// <summary>The extra MW of each lane, summed over the groups of eight, for this mean fall and rate of fall over the step.</summary>
    public abstract Signal Step(double fallHz, double fallHzPerS);

    /// <summary>As above, adding each machine's weighted extra MW to its own sum.</summary>
    public abstract void Step(double fallHz, double fallHzPerS, double weight, Span<Signal> sums);
}

internal sealed class Bank<T> : Bank
    where T : unmanaged, IGovernor<T>
{
    private const int CacheLineBytes = 64;

    private readonly double[] memory;
    private readonly int offset;
    private int groups;

    public Bank(int machines)
    {
        // A vector that straddles two cache lines takes twice as long to load.
        memory = GC.AllocateArray<double>((2 * GroupsOf(machines) * GroupSize) + Signal.Lanes, pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLineBytes - 1)) / sizeof(double);
    }

    private static int GroupSize => Unsafe.SizeOf<Group>() / sizeof(double);

    private Span<Group> Running => MemoryMarshal.Cast<double, Group>(memory.AsSpan(offset, groups * GroupSize));

    private Span<Group> AtRest => MemoryMarshal.Cast<double, Group>(memory.AsSpan(offset + (groups * GroupSize), groups * GroupSize));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(ReadOnlySpan<Setting> settings, TimeStep step)
    {
        groups = GroupsOf(settings.Length);
        var atRest = AtRest;
        for (var i = 0; i < groups * Signal.Lanes; i++)
        {
            // Spare lanes repeat the last machine, with no weight.
            var setting = settings[Math.Min(i, settings.Length - 1)];
            var (machine, gain, outputMw) = setting;
            var coupling = setting.Coupling / machine.NominalHz;
            ref var group = ref atRest[i / Signal.Lanes];
            var lane = i % Signal.Lanes;
            Set(ref group.ErrorPerHz, lane, gain / machine.NominalHz);
            Set(ref group.DeadbandHz, lane, setting.DeadbandHz);
            Set(ref group.SpeedPerHz, lane, -coupling);
            Set(ref group.RotorPerHzPerS, lane, coupling * machine.RotorInertiaS);
            Set(ref group.RotorPerHz, lane, coupling * machine.RotorDamping);
            Set(ref group.BaseMw, lane, i < settings.Length ? machine.Characteristic.BaseMw : 0);
            Set(ref group.StopDown, lane, setting.StopDownMw / machine.Characteristic.BaseMw);
            Set(ref group.StopUp, lane, setting.StopUpMw / machine.Characteristic.BaseMw);
            Set(ref group.StartingPower, lane, outputMw / machine.Characteristic.BaseMw);
            var signals = MemoryMarshal.Cast<T, Signal>(new Span<T>(ref group.Governor));
            var coefficients = machine.Coefficients(step);
            for (var signal = 0; signal < signals.Length; signal++)
            {
                Set(ref signals[signal], lane, coefficients[signal]);
            }
        }

        foreach (ref var group in atRest)
        {
            // A model that cannot reach the operating point, such as a turbine told to pump, responds from where it does rest.
            group.Governor.Start(group.StartingPower);
            group.Governor.SetStops(group.StopDown, group.StopUp);
            var resting = group.Governor;
            group.StartingPower = resting.Step(default);
        }

        Restart();
    }

    public override void Restart() => AtRest.CopyTo(Running);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Signal Step(double fallHz, double fallHzPerS)
    {
        Signal extraMw = 0;
        foreach (ref var group in Running)
        {
            extraMw += group.Step(fallHz, fallHzPerS);
        }

        return extraMw;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(double fallHz, double fallHzPerS, double weight, Span<Signal> sums)
    {
        var running = Running;
        for (var i = 0; i < running.Length; i++)
        {
            sums[i] += weight * running[i].Step(fallHz, fallHzPerS);
        }
    }

    private static int GroupsOf(int machines) => (machines + Signal.Lanes - 1) / Signal.Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ref Signal signal, int lane, double value) => Unsafe.Add(ref Unsafe.As<Signal, double>(ref signal), lane) = value;

    private struct Group
    {
        public T Governor;
        public Signal ErrorPerHz;
        public Signal DeadbandHz;
        public Signal SpeedPerHz;
        public Signal RotorPerHzPerS;
        public Signal RotorPerHz;
        public Signal BaseMw;
        public Signal StartingPower;
        public Signal StopDown;
        public Signal StopUp;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Signal Step(Signal fallHz, Signal fallHzPerS)
        {
            var error = ErrorPerHz * (fallHz - Signal.Min(Signal.Max(fallHz, -DeadbandHz), DeadbandHz));
            var input = new GovernorInput(error, SpeedPerHz * fallHz, (RotorPerHzPerS * fallHzPerS) + (RotorPerHz * fallHz));
            return BaseMw * (Governor.Step(input) - StartingPower);
        }
    }
}
