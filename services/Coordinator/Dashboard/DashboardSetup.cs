using Headroom.Coordinator.Dashboard.Access;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Pages;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Hosting.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Headroom.Coordinator.Dashboard;

internal static class DashboardSetup
{
    /// <summary>Needs <see cref="Sessions.AddSessions"/>.</summary>
    public static void MapDashboard(this WebApplication app)
    {
        app.UseAuthentication();
        app.MapGet("/assets/{name}", DashboardAssets.Serve).ExcludeFromDescription();

        var anyone = For(Role.None);
        anyone.MapGet("/sign-in", SignInPage.Show);
        anyone.MapPost("/sign-in", SignInPage.SignInAsync);

        var viewers = For(Role.Viewer);
        viewers.MapPost("/sign-out", SignInPage.SignOut);
        viewers.MapGet("/", OverviewPage.ShowAsync);
        viewers.MapGet("/compare", ComparePage.ShowAsync);
        viewers.MapGet("/days/{date}", DayPage.ShowAsync);
        viewers.MapGet(RunWords.OutagesAddress, OutagesPage.ShowAsync);
        viewers.MapGet("/ranges", RangePages.ListAsync);
        viewers.MapGet("/ranges/{id}", RangePages.ShowAsync);
        viewers.MapGet("/ranges/{id}/files/{name}", RangePages.FileAsync);
        viewers.MapGet("/runs/{id}", RunDetailPage.ShowAsync);
        viewers.MapGet("/runs/{id}/trip", RunDetailPage.TripAsync);
        viewers.MapGet("/runs/{id}/files/{name}", Downloads.FileAsync);
        viewers.MapGet("/runs/{id}/archive", Downloads.ArchiveAsync);
        viewers.MapGet("/runs/{id}/case", Downloads.CaseAsync);

        var operators = For(Role.Operator);
        operators.MapGet("/runs/new", RunForms.ShowStart);
        operators.MapPost("/runs", RunForms.StartAsync);
        operators.MapPost("/runs/{id}/rerun", RerunForm.StartAsync);
        operators.MapPost("/runs/{id}/replay", RunForms.ReplayAsync);
        operators.MapPost("/runs/{id}/retry", RunForms.RetryAsync);
        operators.MapPost("/runs/{id}/security-cost", RunForms.CostSecurityAsync);
        operators.MapGet("/runs/{id}/replan", ReplanPage.ShowAsync);
        operators.MapPost("/runs/{id}/replan", ReplanPage.StartAsync);
        operators.MapGet("/runs/{id}/publish", PublishPage.ShowAsync);
        operators.MapPost("/runs/{id}/publish", PublishPage.ConfirmAsync);
        operators.MapPost("/runs/{id}/cancel", RunForms.CancelAsync);
        operators.MapPost("/ranges/{id}/stop", RangePages.StopAsync);
        operators.MapPost("/ranges/{id}/resume", RangePages.ResumeAsync);
        operators.MapPost("/days/{date}/withdraw", DayPage.WithdrawAsync);
        operators.MapPost($"{RunWords.OutagesAddress}/end", OutagesPage.EndAsync);

        RouteGroupBuilder For(Role role) => app.MapGroup("").AddEndpointFilter(new PageGuard(role)).ExcludeFromDescription();
    }
}
