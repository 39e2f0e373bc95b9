using System.Data.Common;
using Headroom.Coordinator.Dashboard.Access;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Hosting.Access;
using Headroom.Hosting.Web;
using Headroom.Reporting.Pages;
using Headroom.V1;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Stands before every page: its headers, the visitor's role, forged forms, and errors put into words.</summary>
internal sealed class PageGuard(Role needed) : IEndpointFilter
{
    private const string Policy =
        $"default-src 'none'; script-src 'self'; style-src 'self' {Asset.EmptyStyleSource}; img-src data:; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext invocation, EndpointFilterDelegate next)
    {
        var context = invocation.HttpContext;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-cache, no-store";
        headers["Referrer-Policy"] = "same-origin";
        try
        {
            return await RefusalAsync(context) ?? await next(invocation);
        }
        catch (InputException input)
        {
            return Problem(
                StatusCodes.Status400BadRequest, "The input cannot be used", [.. input.Problems.Select(problem => problem.Describe())]);
        }
        catch (NotFoundException absent)
        {
            return Problem(StatusCodes.Status404NotFound, "Not found", absent.Message);
        }
        catch (Exception damage) when (damage is StoreFaultException or InvalidDataException)
        {
            return StoreProblem(context, StatusCodes.Status500InternalServerError, "The store cannot be used", damage.Message);
        }
        catch (DbException refusal) when (HasAnswered(refusal))
        {
            return StoreProblem(context, StatusCodes.Status503ServiceUnavailable, "The database refused the request", refusal.Message);
        }
        catch (Exception outage) when (Database.IsOutage(outage))
        {
            return StoreProblem(
                context, StatusCodes.Status503ServiceUnavailable, "The database cannot be reached", "The server is running, but it can neither read nor store runs.");
        }
    }

    private async Task<IResult?> RefusalAsync(HttpContext context)
    {
        var isPost = HttpMethods.IsPost(context.Request.Method);
        if (needed != Role.None && context.Roles() == Role.None)
        {
            return Results.Redirect(
                isPost ? "/sign-in" : $"/sign-in?next={Uri.EscapeDataString(context.Request.GetEncodedPathAndQuery())}");
        }

        if (!context.Roles().HasFlag(needed))
        {
            return Problem(StatusCodes.Status403Forbidden, "Not allowed", "Only an operator may start, cancel, replan or publish a run.");
        }

        return !isPost || await IsOwnFormAsync(context)
            ? null
            : Problem(StatusCodes.Status400BadRequest, "The form was refused",
                "It has expired, or came from another site. Reload it and try again.");
    }

    private static async Task<bool> IsOwnFormAsync(HttpContext context)
    {
        try
        {
            await context.RequestServices.GetRequiredService<IAntiforgery>().ValidateRequestAsync(context);
            return context.Request.HasFormContentType;
        }
        catch (AntiforgeryValidationException refused)
        {
            return refused.InnerException is BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }
                ? throw new InputException("", context.RequestServices.GetRequiredService<UploadLimit>().Refusal)
                : false;
        }
    }

    // SQL's classes 08 and 57 are a lost connection and a server that is stopping or starting.
    private static bool HasAnswered(DbException error) => error.SqlState is [var first, var second, ..] && (first, second) is not (('0', '8') or ('5', '7'));

    private static Page Problem(int status, string title, params string[] causes) =>
        Page.Of<ProblemView, PageProblem>(new(title, causes)) with { Status = status };

    // Only a page can be asked for again: a form is never sent a second time unasked.
    private static Page StoreProblem(HttpContext context, int status, string title, string cause) =>
        Page.Of<ProblemView, PageProblem>(new(title, [cause], RenewsItself: HttpMethods.IsGet(context.Request.Method))) with { Status = status };
}
