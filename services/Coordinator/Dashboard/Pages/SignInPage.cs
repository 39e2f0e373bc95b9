using Headroom.Coordinator.Dashboard.Access;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Hosting.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Headroom.Coordinator.Dashboard.Pages;

internal static class SignInPage
{
    public static IResult Show(Tokens tokens, string? next) =>
        tokens.IsOpen ? Results.Redirect("/") : Page.Of<SignInView, SignInForm>(new(next, WasRefused: false));

    public static async Task<IResult> SignInAsync(HttpContext context, Tokens tokens)
    {
        var form = context.Request.Form;
        var next = form["next"].ToString();
        var roles = tokens.RolesOf(form["token"].ToString().Trim());
        if (!roles.HasFlag(Role.Viewer))
        {
            return Page.Of<SignInView, SignInForm>(new(next, WasRefused: true)) with { Status = StatusCodes.Status401Unauthorized };
        }

        await context.BeginSessionAsync(roles);
        return Results.LocalRedirect(RedirectHttpResult.IsLocalUrl(next) && System.Text.Ascii.IsValid(next) ? next : "/");
    }

    public static IResult SignOut(HttpContext context)
    {
        context.EndSession();
        return Results.SignOut(new AuthenticationProperties { RedirectUri = "/sign-in" });
    }
}
