using System.Collections.Immutable;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.Grid.Input;

namespace Headroom.Grid.Columns;

/// <summary>The number in another cell of the row that is being read; null where that is blank.</summary>
internal delegate double? Cells(string column);

/// <summary>The stages whose requests hold resources.</summary>
[Flags]
internal enum Stages
{
    Mtdp = 1,
    Commitment = 2,
    Verification = 4,
    Scheduling = Commitment | Verification,
    All = Mtdp | Scheduling,
}

/// <summary>A model, from a .dyr file or the table of governors, that can take the place of a column.</summary>
internal enum MachineModel
{
    Rotor,
    Governor,
}

/// <summary>Columns that a row has together or not at all, and that fill a message within the resource's.</summary>
/// <param name="Field">The resource's field that holds that message.</param>
/// <param name="Meaning">What a row with any of them is, such as "storage".</param>
/// <param name="Prefix">Stands before a field's name in its column's.</param>
internal sealed record ColumnGroup(string Field, string Meaning, string Prefix = "")
{
    public void AddTo(IMessage resource)
    {
        var field = resource.Descriptor.Fields[Field];
        field.Accessor.SetValue(resource, field.MessageType.Parser.ParseFrom([]));
    }
}

/// <summary>One column of a table of resources. Its name ends with its unit, and its field gives its type; an integer is a bus number.</summary>
internal abstract record Column(string Name, FieldDescriptor Field, ColumnGroup? Group)
{
    /// <summary>In a group, it is required only of the rows that have the group.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Whether a row may leave a required column blank.</summary>
    public Func<Cells, bool>? IsWaived { get; init; }

    public MachineModel? ReplacedBy { get; init; }

    /// <summary>Why a row cannot leave an optional column blank; it gives null for a row that can.</summary>
    public Func<Cells, string?>? NeededSince { get; init; }

    /// <summary>What a blank cell stands for. Without one, the field stays unset.</summary>
    public Func<Cells, double>? Default { get; init; }

    /// <summary>A share has no unit in its name, and may be written in per cent.</summary>
    public bool IsShare { get; init; }

    /// <summary>The words for an enumeration's values. Of two for one value, the first is written.</summary>
    public IReadOnlyList<(string Word, Enum Value)> Choices { get; init; } = [];

    /// <summary>Its range. A cell is reported for the first of these that it breaks.</summary>
    public ImmutableList<Action<Place, IMessage>> Rules { get; init; } = [];

    /// <summary>Its range does not hold in a benchmark instance, which has no dynamics.</summary>
    public bool IsOfDynamics { get; init; }

    /// <summary>Null for a figure that holds all day.</summary>
    public PeriodValues? Varies { get; init; }

    /// <summary>Whether a column of the forecast named ID.COLUMN may take its place in each period.</summary>
    public bool MayBeForecast { get; init; }

    /// <summary>Its value for the plan that follows a schedule. Null for a figure that does not carry over.</summary>
    public Func<Handover<IMessage>, double?>? CarriedValue { get; init; }

    /// <summary>A stage's request leaves out what the stage does not read, so that its stored result outlasts a change there.</summary>
    public Stages ReadBy { get; init; } = Stages.All;

    public bool IsBus => Field.FieldType == FieldType.Int32;

    /// <summary>A bus that its field allows to be absent stays optional.</summary>
    public bool IsNeededInNetwork => IsBus && !Field.HasPresence;

    /// <summary>Such as "wind, solar or other".</summary>
    public string ChoicesInWords => $"{string.Join(", ", Words.SkipLast(1))} or {Words.Last()}";

    /// <summary>Whether the resource has the group that this column belongs to, if there is one.</summary>
    public bool AppliesTo(IMessage resource) => HolderIn(resource) is not null;

    public IEnumerable<string> Words => Choices.DistinctBy(choice => choice.Value).Select(choice => choice.Word);

    /// <returns>Null where the resource does not state it.</returns>
    public object? ValueIn(IMessage resource) => HolderIn(resource)?.ValueOf(Field);

    /// <summary>Null clears the field. A resource without the column's group stays as it is.</summary>
    public void Set(IMessage resource, object? value)
    {
        if (HolderIn(resource) is not { } holder)
        {
            return;
        }

        Field.Accessor.Clear(holder);
        if (value is not null)
        {
            Field.Accessor.SetValue(holder, value);
        }
    }

    public void Check(IMessage resource, Place at)
    {
        switch (ValueIn(resource))
        {
            case double value when Rules.IsEmpty:
                at.Finite(Name, value);
                break;
            case double:
                Rules.ForEach(rule => rule(at, resource));
                break;

            // A reader has reported the word that it did not know.
            case Enum value when !at.NanIsReported && !Choices.Any(choice => choice.Value.Equals(value)):
                at.Problem(Name, $"must be {ChoicesInWords}");
                break;
        }
    }

    /// <summary>The message that has the field: the resource, or its group's.</summary>
    protected IMessage? HolderIn(IMessage resource) => Group is null ? resource : (IMessage?)resource.ValueOf(Group.Field);
}
