using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Headroom.Grid.Columns;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>The declaration of a kind of resource: its lists, its table and its columns.</summary>
internal abstract class ResourceKind
{
    /// <summary>The name of its list, both in <see cref="PowerSystem"/> and in <see cref="PeriodSchedule"/>.</summary>
    public abstract string List { get; }

    /// <summary>Its file in a case folder, without the extension.</summary>
    public abstract string Table { get; }

    /// <summary>Stands before an id in a sentence, as in "generator G1".</summary>
    public abstract string Noun { get; }

    /// <summary>Whether a schedule turns it on and off. The others are always on.</summary>
    public virtual bool IsCommitted => false;

    /// <summary>In the order in which they are read and checked.</summary>
    public abstract IReadOnlyList<Column> Columns { get; }

    public abstract IMessage NewMessage();

    public abstract IEnumerable<Resource> In(PowerSystem system);

    public void AddTo(PowerSystem system, IMessage resource) => ((IList)system.ValueOf(List)!).Add(resource);

    public abstract RepeatedField<Setpoint> SetpointsIn(PeriodSchedule period);

    /// <summary>Applies each column's range, then the rules that need more than the resource's own row.</summary>
    public abstract void Check(IMessage resource, RuleContext context);
}

/// <inheritdoc/>
internal abstract class ResourceKind<T> : ResourceKind
    where T : IMessage, new()
{
    public sealed override IMessage NewMessage() => new T();

    public sealed override IEnumerable<Resource> In(PowerSystem system) => MessagesIn(system).Select(View);

    public sealed override void Check(IMessage resource, RuleContext context)
    {
        var at = context.Origins.Of(resource, context.Path);
        foreach (var column in Columns.Where(column => context.HasDynamics || !column.IsOfDynamics))
        {
            column.Check(resource, at);
        }

        CheckFurther((T)resource, at, context);
    }

    protected static ColumnOf<T> Required(string name, ColumnGroup? group = null) => new(name, group) { IsRequired = true };

    protected static ColumnOf<T> Optional(string name, ColumnGroup? group = null) => new(name, group);

    protected abstract RepeatedField<T> MessagesIn(PowerSystem system);

    protected abstract Resource View(T resource, int index);

    protected virtual void CheckFurther(T resource, Place at, RuleContext context)
    {
    }
}

/// <summary>What the rules of a resource may need beside the resource.</summary>
/// <param name="Path">Its name if it came from no file, such as "generators[G10]".</param>
internal sealed record RuleContext(Origins Origins, string Path, bool HasDynamics, FrequencyLimits? Frequency)
{
    /// <summary>How long frequency is simulated.</summary>
    public double SimulatedS { get; init; } = FrequencySides.SimulatedS;

    public string WithinSimulation(string otherwise) => $"must be below the {Wording.Show(SimulatedS)} s that are simulated, {otherwise}";

    /// <summary>A wider deadband is most likely one in mHz.</summary>
    public void CheckOwnDeadband(double deadbandHz, Place at)
    {
        if (Frequency is { MaxNadirDeviationHz: > 0 } limits && deadbandHz >= limits.MaxNadirDeviationHz)
        {
            at.Require("deadband_hz", deadbandHz, holds: false, "must be below max_nadir_deviation_hz");
        }
    }
}
