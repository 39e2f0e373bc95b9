using System.Runtime.InteropServices;
using Headroom.Grid.Frequency.Blocks;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>A governor model as readers, rules and the simulator see it.</summary>
internal abstract class GovernorModel(string name, Constant[] recordFields)
{
    public string Name { get; } = name;

    /// <summary>The fields of its .dyr record.</summary>
    public IReadOnlyList<Constant> RecordFields { get; } = recordFields;

    public IReadOnlyList<Constant> Constants { get; } = [.. recordFields.Where(field => field.Kind != ConstantKind.Unused)];

    public abstract PrimeMover PrimeMover { get; }

    public abstract Characteristic Describe(ConstantValues constants);

    /// <summary>One machine's blocks for this time step, as one number for each signal.</summary>
    public abstract double[] Coefficients(ConstantValues constants, double stepS);

    public abstract TResult Accept<TResult>(IGovernorVisitor<TResult> visitor);
}

internal sealed class GovernorModel<T>(string name) : GovernorModel(name, T.Constants)
    where T : unmanaged, IGovernor<T>
{
    public override PrimeMover PrimeMover => T.PrimeMover;

    public override Characteristic Describe(ConstantValues constants) => T.Describe(constants);

    public override double[] Coefficients(ConstantValues constants, double stepS)
    {
        var governor = T.Create(constants, stepS);
        var signals = MemoryMarshal.Cast<T, Signal>(new ReadOnlySpan<T>(in governor));
        return Array.ConvertAll(signals.ToArray(), signal => signal[0]);
    }

    public override TResult Accept<TResult>(IGovernorVisitor<TResult> visitor) => visitor.Visit<T>();
}
