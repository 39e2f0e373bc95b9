using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Matpower;

/// <summary>
/// Reads interface flow limits. A row of mpc.if.map gives an interface and one of its rows of mpc.branch, negative if that is
/// reversed. A row of mpc.if.lims gives an interface and its least and greatest flow.
/// </summary>
/// <param name="branches">One for each row of mpc.branch; null where it is not in service.</param>
internal sealed class InterfaceImport(MatpowerFile file, IReadOnlyList<Branch?> branches, Findings findings)
{
    public List<FlowInterface> Interfaces()
    {
        var members = file["if.map"].Where(IsMember).ToLookup(row => row[InterfaceColumn.Number]);
        var limited = new HashSet<double>();
        var interfaces = new List<FlowInterface>();
        foreach (var row in file["if.lims"].Where(row => IsLimit(row, limited)))
        {
            var limit = Interface(row, members[row[InterfaceColumn.Number]]);
            if (limit.Branches.Count == 0)
            {
                findings.Warn(file.Name, row.Line, "", $"{limit.Id} has no branch in service in mpc.if.map, and is left out");
            }
            else if (limit.HasMinMw || limit.HasMaxMw)
            {
                interfaces.Add(limit);
            }
        }

        foreach (var rows in members.Where(rows => !limited.Contains(rows.Key)))
        {
            findings.Warn(file.Name, rows.First().Line, "", $"{Id(rows.Key)} has no limits in mpc.if.lims, and is left out");
        }

        return interfaces;
    }

    private static string Id(double number) => $"interface-{Show(number)}";

    private FlowInterface Interface(MatpowerRow row, IEnumerable<MatpowerRow> members)
    {
        var limit = new FlowInterface { Id = Id(row[InterfaceColumn.Number]) };
        foreach (var signedRow in members.Select(member => (int)member[InterfaceColumn.Branch]))
        {
            if (branches[Math.Abs(signedRow) - 1] is { } branch)
            {
                limit.Branches.Add(new InterfaceBranch { Branch = branch.Id, Reversed = signedRow < 0 });
            }
        }

        if (limit.Branches.GroupBy(member => member.Branch).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            findings.Warn(file.Name, row.Line, "", $"{limit.Id} lists branch {repeated.Key} more than once, and counts it each time");
        }

        if (row[InterfaceColumn.MinMw] > -Limits.Magnitude)
        {
            limit.MinMw = row[InterfaceColumn.MinMw];
        }

        if (row[InterfaceColumn.MaxMw] < Limits.Magnitude)
        {
            limit.MaxMw = row[InterfaceColumn.MaxMw];
        }

        return limit;
    }

    private bool IsMember(MatpowerRow row)
    {
        var branch = Math.Abs(row[InterfaceColumn.Branch]);
        return Holds(
            row.Values.Length == 2 && double.IsInteger(row[InterfaceColumn.Number])
                && double.IsInteger(branch) && branch >= 1 && branch <= branches.Count,
            row,
            $"this row of mpc.if.map needs an interface's number and a row of mpc.branch, from 1 to {branches.Count} with either sign");
    }

    private bool IsLimit(MatpowerRow row, HashSet<double> limited)
    {
        var (number, minMw, maxMw) = (row[InterfaceColumn.Number], row[InterfaceColumn.MinMw], row[InterfaceColumn.MaxMw]);
        return Holds(
                row.Values.Length == 3 && double.IsInteger(number) && minMw <= maxMw
                    && minMw < Limits.Magnitude && maxMw > -Limits.Magnitude,
                row,
                "this row of mpc.if.lims needs an interface's number, its least flow and its greatest, in that order")
            && Holds(limited.Add(number), row, $"{Id(number)} has limits in an earlier row of mpc.if.lims");
    }

    private bool Holds(bool rule, MatpowerRow row, string message)
    {
        if (!rule)
        {
            findings.Problem(file.Name, row.Line, "", message);
        }

        return rule;
    }
}
