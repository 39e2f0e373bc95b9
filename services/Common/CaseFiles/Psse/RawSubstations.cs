using Headroom.Grid.Networks;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

/// <summary>
/// Reads the substations' nodes and switches. Equipment that open switches part from the rest of its bus is taken out of service.
/// A bus that they split into two live parts is refused.
/// </summary>
internal sealed class RawSubstations(RawFile raw, RawSections sections)
{
    private const string What = "substation data";

    private static readonly string[] Node = RawLayout.Names("NI NAME I STATUS");
    private static readonly string[] Switch = RawLayout.Names("NI NJ CKT NAME TYPE STATUS");
    private static readonly string[] Terminal = RawLayout.Names("I NI TYPE J CKT");

    // Switched shunts, induction machines and FACTS devices are left out in any case.
    private static readonly string[] UnreadTypes = ["S", "I", "A"];

    public void Read()
    {
        foreach (var _ in sections.OptionalRecords([]))
        {
            var nodes = sections.Records(Node, What).Select(node => (Number: (int)node.Number("NI"), IsLive: node.Code("STATUS", 0, 1) == 1)).ToList();
            var live = nodes.Where(node => node.IsLive).Select(node => node.Number).ToHashSet();
            var closed = sections.Records(Switch, What)
                .Where(device => device.Code("STATUS", 0, 2) > 0)
                .Select(device => new Branch { FromBus = (int)device.Number("NI"), ToBus = (int)device.Number("NJ") })
                .Where(device => live.Contains(device.FromBus) && live.Contains(device.ToBus))
                .ToList();
            var partOfNode = Islands.Of(live, closed).SelectMany(part => part, (part, node) => (node, part[0])).ToDictionary();
            foreach (var ofBus in sections.Records(Terminal, What).Where(IsInService).GroupBy(terminal => terminal.Bus("I")).ToList())
            {
                Part(ofBus.ToLookup(terminal => partOfNode.TryGetValue((int)terminal.Number("NI"), out var part) ? part : (int?)null));
            }
        }
    }

    private static string TypeOf(PsseRecord terminal) => terminal.Text("TYPE").ToUpperInvariant();

    private static bool IsBranch(PsseRecord terminal) => TypeOf(terminal) is "B" or "2" or "3";

    // Null for a transformer of three windings or a DC line, which cannot be taken out here.
    private static string? NameOf(PsseRecord terminal) => TypeOf(terminal) switch
    {
        "M" or "L" or "F" => RawFile.Terminal(TypeOf(terminal), terminal.Bus("I") ?? 0, terminal.Text("J")),
        "B" or "2" => RawFile.Terminal("B", terminal.Bus("I") ?? 0, terminal.Text("CKT"), terminal.Bus("J") ?? 0),
        _ => null,
    };

    private bool IsInService(PsseRecord terminal) => NameOf(terminal) is { } name ? raw.Switches.ContainsKey(name) : !UnreadTypes.Contains(TypeOf(terminal));

    private void Part(ILookup<int?, PsseRecord> byPart)
    {
        var main = byPart.Where(part => part.Key is not null).MaxBy(part => (part.Count(IsBranch), part.Count()));
        foreach (var part in byPart.Where(part => part != main))
        {
            var isLive = part.Key is not null && part.Count() > 1 && part.Any(IsBranch);
            foreach (var terminal in part)
            {
                if (isLive || NameOf(terminal) is not { } name)
                {
                    terminal.At.Problem("NI", $"open switches in the substation data split bus {terminal.Text("I")}. Split it in PSS/E, or take this equipment out of service");
                    return;
                }

                raw.Switches.Remove(name, out var takeOut);
                takeOut?.Invoke();
                terminal.At.Warn("NI", $"the substation data part this equipment of type {Quote(TypeOf(terminal))} from bus {terminal.Text("I")}, so it is out of service");
            }
        }
    }
}
