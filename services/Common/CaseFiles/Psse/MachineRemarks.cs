using System.Globalization;
using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

/// <summary>Gathers the machines that one remark applies to, so that each remark is one warning with the MW that it affects.</summary>
internal sealed class MachineRemarks
{
    private readonly List<(string File, string Remark, string Id, double Mw)> entries = [];

    public void Add(string file, string remark, string id, double mw) => entries.Add((file, remark, id, Math.Max(mw, 0)));

    public void WarnOf(Findings findings)
    {
        foreach (var like in entries.GroupBy(entry => (entry.File, entry.Remark)))
        {
            var totalMw = like.Sum(entry => entry.Mw).ToString("#,0.#", CultureInfo.InvariantCulture);
            var ids = List(like.Select(entry => entry.Id), most: 4);
            findings.Warn(like.Key.File, $"{like.Key.Remark}: {Count(like.Count(), "machine")} of {totalMw} MW ({ids})");
        }
    }
}
