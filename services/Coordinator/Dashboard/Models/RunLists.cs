using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

internal static class RunLists
{
    /// <summary>The first page begins with every unfinished run, however many have started since.</summary>
    public static async Task<RunPage> WithUnfinishedFirstAsync(this RunPage page, RunStore store, bool isFirstPage, CancellationToken cancellation)
    {
        if (!isFirstPage)
        {
            return page;
        }

        var unfinished = (await store.UnfinishedAsync(cancellation)).Select(row => row.Run).Reverse();
        return new RunPage { Runs = { unfinished.UnionBy(page.Runs, run => run.Id) }, NextPageToken = page.NextPageToken };
    }
}
