using System.Text;
using Headroom.Reporting.Components;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Responses;

/// <summary>A view as a response. Its components can ask for the model and for the request as cascading parameters.</summary>
internal sealed record Page(RenderFragment Content) : IResult
{
    public int Status { get; init; } = StatusCodes.Status200OK;

    public static Page Of<TView, TModel>(TModel model)
        where TView : IComponent => new(Rendering.View<TView, TModel>(model));

    public Task ExecuteAsync(HttpContext httpContext) =>
        Results.Text(Rendering.Given(httpContext, Content).ToHtmlString(), "text/html", Encoding.UTF8, Status).ExecuteAsync(httpContext);
}
