using Google.Protobuf;
using Google.Protobuf.Collections;
using Headroom.Grid.Columns;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>The declaration of a kind of resource. <see cref="PeriodSchedule"/> has a list of setpoints under the name of its list.</summary>
internal abstract class ResourceKind : TableKind
{
    /// <summary>Whether a schedule turns it on and off. The others are always on.</summary>
    public virtual bool IsCommitted => false;

    public abstract IEnumerable<Resource> In(PowerSystem system);

    public abstract RepeatedField<Setpoint> SetpointsIn(PeriodSchedule period);
}

/// <inheritdoc/>
internal abstract class ResourceKind<T> : ResourceKind
    where T : IMessage, new()
{
    public sealed override IMessage NewMessage() => new T();

    public sealed override IEnumerable<Resource> In(PowerSystem system) => MessagesIn(system).Select(View);

    protected static ColumnOf<T> Required(string name, ColumnGroup? group = null) => new(name, group) { IsRequired = true };

    protected static ColumnOf<T> Optional(string name, ColumnGroup? group = null) => new(name, group);

    protected sealed override void CheckRow(IMessage row, Place at, RuleContext context) => CheckFurther((T)row, at, context);

    protected abstract RepeatedField<T> MessagesIn(PowerSystem system);

    protected abstract Resource View(T resource, int index);

    protected virtual void CheckFurther(T resource, Place at, RuleContext context)
    {
    }
}
