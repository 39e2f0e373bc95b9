using Headroom.Coordinator.Dashboard.Forms;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Runs;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>The outages that have not ended, and the form that ends an operator's.</summary>
internal static class OutagesPage
{
    public static async Task<Page> ShowAsync(IRunService runs, CancellationToken cancellation) =>
        Page.Of<OutagesView, OutageList>(await runs.OutagesAsync(cancellation));

    public static async Task<IResult> EndAsync(HttpRequest request, IRunService runs, CancellationToken cancellation)
    {
        var form = request.Form;
        await runs.EndOutageAsync(new() { Id = form.Text("id"), At = form.Text("at"), Reason = form.Text("reason") }, cancellation);
        return Results.Redirect(RunWords.OutagesAddress);
    }
}
