/** Packages that report to someone. */
export const TELEMETRY_PACKAGES =
  /^(@sentry\/|@datadog\/|@bugsnag\/|@amplitude\/|@vercel\/(analytics|speed)|react-ga|react-gtm|react-hotjar|posthog-js|logrocket|mixpanel|web-vitals|virtual:pwa-register)/;

/** What apps and their templates call the functions that start such reports, or a service worker. */
export const TELEMETRY_NAMES =
  /^(reportWebVitals|registerSW|(un)?registerServiceWorker|serviceWorker(Registration)?|init(Sentry|Analytics))$/;
