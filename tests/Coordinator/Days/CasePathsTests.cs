using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Days;

public class CasePathsTests
{
    [Fact]
    public void Copying_each_difference_turns_one_case_into_the_other_and_leaves_both_as_they_were()
    {
        var plain = new Case(TestPipeline.NewCase()) { History = null };
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var (one, other) = (Disturbed(plain.Clone(), random), Disturbed(plain.Clone(), random));
            var (oneBefore, otherBefore, copy) = (one.Clone(), other.Clone(), CasePaths.Editable(one));

            CasePaths.Differences(one, other).ForEach(path => CasePaths.Copy(path, other, copy));

            Assert.Equal(InOrder(other), InOrder(copy));
            Assert.Equal((oneBefore, otherBefore), (one, other));
        }
    }

    private static Case InOrder(Case source)
    {
        var sorted = source.Clone();
        var units = sorted.System.Generators.OrderBy(unit => unit.Id, StringComparer.Ordinal).ToList();
        sorted.System.Generators.Clear();
        sorted.System.Generators.AddRange(units);
        return sorted;
    }

    private static Case Disturbed(Case source, Random random)
    {
        source.System.Generators.RemoveAt(random.Next(4));
        source.System.Generators[0].Governor = random.Next(2) == 0 ? null : new() { Model = "TGOV1", Constants = { ["R"] = random.Next(2) } };
        source.Forecast.LoadMw[0] += random.Next(2);
        source.OperatingReserve = random.Next(2) == 0 ? null : new();
        Disturb(source, random);
        return source;
    }

    /// <summary>Changes some of the numbers at any depth, and unsets some that are optional.</summary>
    private static void Disturb(IMessage message, Random random)
    {
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder())
        {
            switch (field.Accessor.GetValue(message))
            {
                case IMessage part:
                    Disturb(part, random);
                    break;
                case IList items when field.FieldType == FieldType.Message:
                    items.Cast<IMessage>().ToList().ForEach(item => Disturb(item, random));
                    break;
                case double when random.Next(10) == 0:
                    field.Accessor.SetValue(message, (double)random.Next(3));
                    break;
                case double when random.Next(10) == 0:
                    field.Accessor.Clear(message);
                    break;
            }
        }
    }
}
