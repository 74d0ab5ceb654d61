namespace Cdcc.Functions;

internal sealed class CloseOutFunctions(Doors doors)
{
    private const string Service = "close-out";

    [Function(nameof(CloseOutHttp))]
    public Task CloseOutHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(CloseOutQueue))]
    public Task CloseOutQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);
}
