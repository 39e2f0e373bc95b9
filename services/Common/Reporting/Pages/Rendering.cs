using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Headroom.Reporting.Components;

/// <summary>Turns components into HTML. They are given all that they show, so none of them waits or needs a service.</summary>
internal static class Rendering
{
    // Pages are UTF-8, so only markup and control characters need escaping.
    private static readonly ServiceProvider Services =
        new ServiceCollection().AddSingleton(HtmlEncoder.Create(UnicodeRanges.All)).BuildServiceProvider();

    public static string ToHtmlString(this RenderFragment content)
    {
        using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { [nameof(Root.Content)] = content });
        return renderer.Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<Root>(parameters)).ToHtmlString())
            .GetAwaiter().GetResult();
    }

    /// <summary>A component with its model. The model cascades, which lets its type stay internal as a parameter's could not.</summary>
    public static RenderFragment View<TComponent, TModel>(TModel model)
        where TComponent : IComponent => Given(model, builder =>
        {
            builder.OpenComponent<TComponent>(0);
            builder.CloseComponent();
        });

    public static RenderFragment Given<TValue>(TValue value, RenderFragment content) => builder =>
    {
        builder.OpenComponent<CascadingValue<TValue>>(0);
        builder.AddComponentParameter(1, nameof(CascadingValue<>.Value), value);
        builder.AddComponentParameter(2, nameof(CascadingValue<>.ChildContent), content);
        builder.CloseComponent();
    };

    private sealed class Root : ComponentBase
    {
        [Parameter]
        public RenderFragment? Content { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Content);
    }
}
