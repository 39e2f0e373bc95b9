using System.Collections;
using Google.Protobuf;
using Headroom.Grid.Columns;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>The declaration of a table of a case: its list, its file and its columns.</summary>
internal abstract class TableKind
{
    /// <summary>The name of its list in <see cref="PowerSystem"/>.</summary>
    public abstract string List { get; }

    /// <summary>Its file in a case folder, without the extension.</summary>
    public abstract string Table { get; }

    /// <summary>Stands before an id in a sentence, as in "generator G1".</summary>
    public abstract string Noun { get; }

    /// <summary>In the order in which they are read and checked.</summary>
    public abstract IReadOnlyList<Column> Columns { get; }

    public abstract IMessage NewMessage();

    public IEnumerable<IMessage> RowsIn(PowerSystem system) => ((IList)system.ValueOf(List)!).Cast<IMessage>();

    public void AddTo(PowerSystem system, IMessage row) => ((IList)system.ValueOf(List)!).Add(row);

    /// <summary>Applies each column's range, then the rules that need more than one cell.</summary>
    public void Check(IMessage row, RuleContext context)
    {
        var at = context.Origins.Of(row, context.Path);
        foreach (var column in Columns.Where(column => context.HasDynamics || !column.IsOfDynamics))
        {
            column.Check(row, at);
        }

        CheckRow(row, at, context);
    }

    protected virtual void CheckRow(IMessage row, Place at, RuleContext context)
    {
    }
}

/// <summary>A table whose rows are no resources, and so have no setpoints. MTDP reads none of them.</summary>
/// <param name="name">Of its list and its file.</param>
internal abstract class TableKind<T>(string name, string noun) : TableKind
    where T : IMessage, new()
{
    public sealed override string List => name;

    public sealed override string Table => name;

    public sealed override string Noun => noun;

    public sealed override IMessage NewMessage() => new T();

    protected static ColumnOf<T> Required(string column) => new(column, Group: null) { IsRequired = true };

    protected static ColumnOf<T> Optional(string column) => new(column, Group: null);
}
