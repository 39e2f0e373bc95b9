using Google.Protobuf.Reflection;
using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>The parts of a cost. They come from the contract, so a new part is summed and shown too.</summary>
internal static class Costs
{
    /// <summary>The total comes first.</summary>
    public static IEnumerable<FieldDescriptor> Parts => Cost.Descriptor.Fields.InFieldNumberOrder().Where(part => part.FieldType == FieldType.Double);

    public static double Part(this Cost cost, FieldDescriptor part) => (double)part.Accessor.GetValue(cost);

    public static Cost Plus(this Cost cost, IEnumerable<Cost> others)
    {
        var sum = new Cost();
        foreach (var part in Parts)
        {
            part.Accessor.SetValue(sum, others.Append(cost).Sum(each => each.Part(part)));
        }

        return sum;
    }
}
