using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Starter;

/// <summary>Writes a case from a network and its fleet, with limits and a load under which a secure schedule exists.</summary>
internal static class StarterFolder
{
    /// <exception cref="InputException">The fleet makes no valid case, or the folder already holds one.</exception>
    public static StarterSummary Write(string folder, StarterGrid grid, Findings findings)
    {
        var usual = FirstRun.Usual(grid);
        var draftFiles = StarterFiles.Of(grid, usual);
        NewFiles.CheckFree(folder, draftFiles.Keys);
        var draft = Read(draftFiles);
        var found = new FirstRunSearch(draft, usual).Find();
        if (found is null)
        {
            findings.Warn(grid.NetworkFile,
                "no load was found that the fleet can serve within the network's ratings and interface limits; "
                + "if a run finds no schedule, it names what falls short");
        }

        if (draft.System.Network.Buses.Count > FirstRunSearch.MostBuses)
        {
            findings.Warn(grid.NetworkFile,
                $"has more than {Count(FirstRunSearch.MostBuses, "bus")}, so the load was chosen without regard to flows");
        }

        var firstRun = found ?? usual;
        NewFiles.Write(folder, StarterFiles.Of(grid, firstRun));
        var reserve = Show(firstRun.ReserveMw);
        return new StarterSummary(findings.Warnings, [.. firstRun.Describe(grid)], $"--reserve-up {reserve} --reserve-down {reserve}");
    }

    /// <summary>The case just as a run will see it, whatever the formats of its network and its dynamics.</summary>
    public static Case Read(Dictionary<string, byte[]> files)
    {
        var folder = Directory.CreateTempSubdirectory("headroom-draft-");
        try
        {
            NewFiles.Write(folder.FullName, files);
            return CaseReader.Read(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
